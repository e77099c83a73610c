fn main() {
    let mut least: i64 = -9223372036854775807 - 1;
    print(0 - least);
}
