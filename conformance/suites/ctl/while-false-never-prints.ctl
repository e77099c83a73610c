fn main() {
    while (false) {
        print(1);
    }
    print(2);
}
