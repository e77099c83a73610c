fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(most + least);
    print(most + 0);
    print(least + 1);
    print(least - -1);
    print(most - most);
    print(-1 - most);
    print(4294967295 + 1);
    print(3 - 10);
}
