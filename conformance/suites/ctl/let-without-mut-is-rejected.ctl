fn main() {
    let a: i64 = 1;
}
