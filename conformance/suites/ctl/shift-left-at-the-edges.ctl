fn main() {
    let mut most: i64 = 9223372036854775807;
    print(5 << 0);
    print(5 << 1);
    print(1 << 32);
    print(1 << 62);
    print(1 << 63);
    print(2 << 63);
    print(-1 << 63);
    print(-3 << 2);
    print(most << 1);
}
