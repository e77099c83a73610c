fn main() {
    let mut n: i64 = 1;
    while (0 < 2 / n) {
        print(n);
        n = n - 1;
    }
}
