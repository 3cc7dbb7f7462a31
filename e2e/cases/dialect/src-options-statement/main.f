      OPTIONS /EXTEND_SOURCE /NOI4 /CONVERT=BIG_ENDIAN
      SUBROUTINE WIDE
      N = 1                                                             + 2
      PRINT '(2I2)', N, KIND(N)
      WRITE (9) N
      END
      N = 1                                                             + 2
      PRINT '(2I2)', N, KIND(N)
      CALL WIDE
      END
