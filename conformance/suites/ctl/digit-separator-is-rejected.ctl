fn main() {
    print(1_000);
}
