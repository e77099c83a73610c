fn main() {
    /* no */
}
