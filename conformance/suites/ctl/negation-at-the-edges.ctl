fn main() {
    let mut most: i64 = 9223372036854775807;
    let mut least: i64 = -9223372036854775807 - 1;
    print(-most);
    print(-(least + 1));
    print(-0);
    print(--7);
}
