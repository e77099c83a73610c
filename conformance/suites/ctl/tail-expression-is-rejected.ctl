fn main() -> i64 {
    5
}
