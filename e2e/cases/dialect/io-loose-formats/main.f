      INTEGER*2 H
      H = 255
      PRINT 10, 1, 2.5, 3
   10 FORMAT (I2'|'F5.1X'|'2XI1,)
      PRINT '(L,Z,G,F4)', .TRUE., H, 7, 3.0
      PRINT '(I3,L2,L2,Z9)', .TRUE., 3, 2, .TRUE.
      PRINT '(SP,1P,E12.3,S,I3,TL3,A1,Q)', 1234.5, 5, 'X'
      END
