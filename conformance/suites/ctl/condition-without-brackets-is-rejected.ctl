fn main() {
    if 1 < 2 {}
}
