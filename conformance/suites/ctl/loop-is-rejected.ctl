fn main() {
    loop {
        break;
    }
}
