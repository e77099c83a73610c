fn main() {
    print(010);
    print(000);
    print(0000000000000000000000042);
}
