fn main() {
    let mut most: i64 = 9223372036854775807;
    print(most);
    print(most + 1);
    print(0);
}
