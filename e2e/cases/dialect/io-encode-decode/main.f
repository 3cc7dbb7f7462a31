      INTEGER WORDS(3)
      CHARACTER*8 TEXT
      DATA TEXT /'12345678'/
      ENCODE (12, 10, WORDS) 42, 2.5
   10 FORMAT (I4, F8.2)
      PRINT '(3A4)', WORDS
      DECODE (4, '(2I2)', TEXT) I, J
      DECODE (12, 10, WORDS(1)) N, X
      PRINT '(3I3,F4.1)', I, J, N, X
      ENCODE (2, 10, TEXT, IOSTAT=IOS) 1
      DECODE (4, '(L4)', TEXT(5:), ERR=20) I
      STOP 'NOT CAUGHT'
   20 PRINT '(I3)', IOS
      END
