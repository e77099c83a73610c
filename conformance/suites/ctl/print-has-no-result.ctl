fn main() -> i64 {
    return print(1);
}
