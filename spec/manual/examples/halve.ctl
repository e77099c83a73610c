fn main() -> i64 {
    let mut n: i64 = 12;
    while (n > 5) {
        n = n >> 1;
    }
    return n;
}
