fn main() {
    let mut i: i64 = 0;
    while (i < 2) {
        i = i + 1;
        continue;
        print(0);
    }
    print(i);
}
