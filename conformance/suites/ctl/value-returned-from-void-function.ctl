fn main() {
    return 1;
}
