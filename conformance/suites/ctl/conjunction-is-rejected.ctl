fn main() {
    if (1 < 2 && 2 < 3) {}
}
