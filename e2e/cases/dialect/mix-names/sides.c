int WHICH_ONE_(void) { return 1; }
int which_one(void) { return 2; }
int Which_One_(void) { return 3; }
int which_one__(void) { return 4; }
