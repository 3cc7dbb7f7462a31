      INTEGER*2 H
      REAL*8 D
      COMMON /MIXED/ H, D, N
      D = 1.5D0
      N = 7
      PRINT '(2I3,F4.1,I2)', LOC(D) - LOC(H), LOC(N) - LOC(H), D, N
      END
