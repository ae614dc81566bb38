apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: graphkin
  labels:
    app.kubernetes.io/name: graphkin
spec:
  # Servers do not share writes: a second one would hold data of its own.
  replicas: 1
  serviceName: graphkin
  selector:
    matchLabels:
      app.kubernetes.io/name: graphkin
  template:
    metadata:
      labels:
        app.kubernetes.io/name: graphkin
    spec:
      automountServiceAccountToken: false
      # They would set variables whose names start with GRAPHKIN_.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 30  # More than --grace-seconds.
      securityContext:
        runAsNonRoot: true
        runAsUser: 65532
        runAsGroup: 65532
        fsGroup: 65532
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: graphkin
          image: graphkin
          env:
            - {name: GRAPHKIN_SERVER_DATA_DIR, value: /data}
            - {name: GRAPHKIN_SERVER_WRITE_TOKEN_FILE, value: /run/secrets/graphkin/write-token}
            - {name: GRAPHKIN_SERVER_READ_TOKEN_FILE, value: /run/secrets/graphkin/read-token}
            # Raise these with the memory below: indexes take many times what is stored.
            - {name: GRAPHKIN_SERVER_MAX_STORED_BYTES, value: 256MiB}
            - {name: GRAPHKIN_SERVER_MAX_PENDING_BYTES, value: 512MiB}
            # The server would start one for each of the node's cores.
            - name: GRAPHKIN_SERVER_THREADS
              valueFrom:
                resourceFieldRef: {resource: limits.cpu}
          ports:
            - {name: grpc, containerPort: 7470}
            - {name: http, containerPort: 7471}
          # /healthz answers while the data loads, so a long start is not killed.
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /readyz, port: http}
            periodSeconds: 5
            timeoutSeconds: 3
          resources:
            requests: {cpu: "1", memory: 8Gi}
            limits: {cpu: "4", memory: 8Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: tokens, mountPath: /run/secrets/graphkin, readOnly: true}
      volumes:
        - name: tmp
          emptyDir: {}
        - name: tokens
          secret:
            secretName: graphkin-tokens
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests:
            storage: 10Gi
