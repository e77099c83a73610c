fn main() {
    print(0 << 64);
}
