parameter (nb = 3)
