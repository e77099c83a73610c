fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(6 * 7);
    print(-6 * 7);
    print(-6 * -7);
    print(most * -1);
    print(least * 1);
    print(least * 0);
    print(3037000499 * 3037000499);
    print(-4294967296 * 2147483648);
}
