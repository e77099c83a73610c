fn main() {
    let mut a = 1;
}
