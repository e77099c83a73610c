fn main() {
    let mut loop: i64 = 1;
    print(loop);
}
