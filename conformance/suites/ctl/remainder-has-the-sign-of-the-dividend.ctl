fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(7 % 3);
    print(-7 % 3);
    print(7 % -3);
    print(-7 % -3);
    print(6 % 3);
    print(least % most);
    print(most % -1);
    print(least % 1);
}
