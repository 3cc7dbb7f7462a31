      CHARACTER*4 W
      ACCEPT *, N, X
      ACCEPT 10, W
   10 FORMAT (A)
      TYPE *, N
      IF (N .GT. 0) TYPE '(F4.1,1X,A)', X, W
      END
