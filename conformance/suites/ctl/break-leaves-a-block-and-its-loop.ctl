fn main() {
    while (true) {
        {
            break;
        }
        print(1);
    }
    print(2);
}
