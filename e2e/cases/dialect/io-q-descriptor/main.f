      CHARACTER*10 S, FORM
      READ (*, 10) N, S(1:N)
   10 FORMAT (Q, A)
      PRINT '(I2,1X,A)', N, S(1:N)
      FORM = '(I2,Q/Q/Q)'
      READ (*, FORM) I, J, K, L
      PRINT '(4I3)', I, J, K, L
      END
