fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(5 >> 0);
    print(5 >> 1);
    print(-5 >> 1);
    print(-1 >> 63);
    print(least >> 63);
    print(least >> 1);
    print(most >> 62);
    print(most >> 63);
}
