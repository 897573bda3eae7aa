// The chips and monitors as a library, for `iverilog -c` and `verilator -f`, from any folder.
// SEGCOM_RTL, in the environment, is the folder that holds this file.
+incdir+${SEGCOM_RTL}/check
+incdir+${SEGCOM_RTL}/chips
-y ${SEGCOM_RTL}/bus
-y ${SEGCOM_RTL}/check
-y ${SEGCOM_RTL}/chips
-y ${SEGCOM_RTL}/core
