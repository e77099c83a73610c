fn main() {
    while (1 < 2) {
        return;
    }
    print(1);
}
