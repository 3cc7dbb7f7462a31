      PARAMETER N = 2.5, X = 7, NAME = 'ABC'
      PRINT '(F4.1,I2,1X,A)', N, X / 2, NAME
      END
