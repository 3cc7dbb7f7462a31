parameter (na = 1)
