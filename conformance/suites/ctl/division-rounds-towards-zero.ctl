fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(7 / 2);
    print(-7 / 2);
    print(7 / -2);
    print(-7 / -2);
    print(0 / 5);
    print(least / 1);
    print(least / -2);
    print(most / -1);
    print(least / most);
}
