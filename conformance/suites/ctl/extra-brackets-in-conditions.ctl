fn main() {
    let mut a: i64 = 1;
    if (((a) < ((2)))) {
        print(a);
    }
}
