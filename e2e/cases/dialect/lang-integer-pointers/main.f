      INTEGER V(3), W(3)
      POINTER (P, ITEM), (Q, W)
      DATA V /4, 5, 6/
      P = LOC(V) + 4
      Q = MALLOC(12)
      W(3) = ITEM + 1
      PRINT '(2I2)', ITEM, W(3)
      CALL FREE(Q)
      END
