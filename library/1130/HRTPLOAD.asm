         TITLE 'RTPLOAD - 1130 main loader'
*----------------------------------------------------------------------
* RTPLOAD (HASP manual, section 4.14.2) is loaded by the bootstrap. It
* clears the storage below itself, loads a LETRIP deck there, obeys
* the REP and /*SIGNON cards behind the deck, and after the reader's
* last card enters the program with XR2 at the sign-on record.
*
* It stops at word 0010 with a code in ACC:
*   FFF1  the reader is not ready: ready it and press START
*   FFF2  a wrong checksum or punch: START loads the card regardless
*   FFF3  a REP card is wrong
*   FFF5  a card would load over RTPLOAD or beyond &MACHSIZ
*----------------------------------------------------------------------
         GBLA  &MACHSIZ,&RTPLORG,&FULLIST,&RMTID
&MACHSIZ SETA  8192             words of storage
&RTPLORG SETA  2*(&MACHSIZ-1024) origin of RTPLOAD, in bytes
&FULLIST SETA  1                1 lists macro expansions
&RMTID   SETA  1                remote number for the sign-on
         LCLC  &ENTRY           none if an option is wrong
         COPY  STORAGE
         AIF   (&$#WRONG).END
RTPLOAD  START 0
         ORG   RTPLOAD+&RTPLORG
         COPY  LOADMAIN
         COPY  LOADREP
         COPY  LOADREAD
         COPY  CARDCODE
*
* The sign-on record, where RTP1130 expects it.
*
         DC    0S((SIGNON-*)/2) the code must end before it
         ORG   RTPLOAD+&RTPLORG+2*981
SIGNON   DC    X'00F0C1'
         DC    CL15'/*SIGNON',CL65'REMOTE&RMTID',X'00'
&ENTRY   SETC  'LOADER'
.END     END   &ENTRY
