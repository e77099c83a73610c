fn main() -> i64 {
    if (1 < 2) {
        return 1;
    }
}
