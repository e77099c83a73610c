fn count_down(from: i64) -> i64 {
    let mut n: i64 = from;
    while (true) {
        print(6 / n);
        n = n - 1;
    }
    return n;
}

fn main() {
    let mut x: i64 = 1;
    x = count_down(1);
    print(x);
}
