void part_(void);
int main(void) { part_(); return 0; }
