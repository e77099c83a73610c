fn main() {
    return print(1);
}
