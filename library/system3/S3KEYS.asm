*----------------------------------------------------------------------
* What the two keyboards share. Interrupt level 1 gathers a command in
* TYPED. It leaves the index registers alone, and puts the PSR back
* before the SIO that resets the request and so ends the level.
*----------------------------------------------------------------------
TYPED    DS    XL120
ATYPED   $DC   AL2(TYPED)
AFULL    $DC   AL2(TYPED+120)
KEYSROOM $DC   AL2(KEYSREC)
KEYPSR   $DC   AL2(0)
KEY      $DC   AL2(0)           the character, then the status
KEYSTATE $DC   X'00'
ENDED    EQU   X'80'            the line is complete
*
* STOREKEY - for the interrupt: add the key to the line.
*
STOREKEY $ST   ARR,STOREX+3
STOREAT  $MVC  TYPED,KEY-1,1
KEYAT    EQU   STOREAT+3        where the next one goes
         $ALC  KEYAT,ONE,2
         $CLC  KEYAT,AFULL,2
STOREX   $B    *-*              equal if the line is full
*
* COMMAND - for the task: send the line, unless it is empty.
*
COMMAND  $ST   ARR,COMMANDX+3
CMDROOM  $B    YIELD
         $LA   XR1,COMMANDS
         $CLC  (FREE,XR1),KEYSROOM,2
         $BL   CMDROOM
         $ST   XR1,RING
         $MVC  WIDTH,KEYAT,1
         $SLC  WIDTH,ATYPED,1
         $LA   XR1,TYPED
         $BNZ  PACK
COMMANDX $B    *-*
