fn main(a: i64, b: i64) -> i64 {
    print(a);
    return a - b;
}
