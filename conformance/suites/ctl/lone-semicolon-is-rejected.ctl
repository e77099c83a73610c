fn main() {
    ;
}
