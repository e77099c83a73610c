fn main() -> i64 {
    print(5);
    return print(6);
}

fn print(n: i64) -> i64 {
    return n + 1;
}
