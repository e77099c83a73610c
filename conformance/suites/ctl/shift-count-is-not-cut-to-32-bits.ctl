fn main() {
    let mut count: i64 = 4294967297;
    print(8 >> count);
}
