      N = 0
      LAST = 1
      DO 10 I = 5, LAST
   10 N = N + I
      DO 20 I = 1, 3
   20 N = N + 100
      PRINT '(I0)', N
      END
