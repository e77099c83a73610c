fn main() {
    print(0 / 0);
}
