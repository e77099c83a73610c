fn main() {
    let mut a: i64 = 1;
    a += 1;
}
