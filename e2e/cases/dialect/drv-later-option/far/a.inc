parameter (na = 2)
