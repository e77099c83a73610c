fn main() {
    let mut n: i64 = 0;
    if (1 % n == 0) {
        print(1);
    }
}
