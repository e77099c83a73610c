fn gcd(a: i64, b: i64) -> i64 {
    if (b == 0) {
        return a;
    }
    return gcd(b, a % b);
}

fn main(a: i64, b: i64) -> i64 {
    print(a / gcd(a, b));
    return b / gcd(a, b);
}
